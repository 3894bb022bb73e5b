"""Goes into the generated application `orders`, and is the project's URL configuration."""
from django.contrib.auth import login
from django.contrib.auth.models import User
from django.http import HttpResponse
from django.urls import path
from rest_framework import pagination, permissions, routers, serializers, viewsets

from .models import Line, Order


class OrderSerializer(serializers.ModelSerializer):
    class Meta:
        model = Order
        fields = '__all__'


class PagesOnRequest(pagination.PageNumberPagination):
    """Without `page_size`, the response is the plain list that Django gives by default."""
    page_size_query_param = 'page_size'


class OrderViewSet(viewsets.ModelViewSet):
    queryset = Order.objects.order_by('id')
    serializer_class = OrderSerializer
    permission_classes = [permissions.IsAuthenticated]
    pagination_class = PagesOnRequest


class LineSerializer(serializers.ModelSerializer):
    class Meta:
        model = Line
        fields = '__all__'


class LineViewSet(viewsets.ModelViewSet):
    serializer_class = LineSerializer
    permission_classes = [permissions.IsAuthenticated]

    def get_queryset(self):
        lines = Line.objects.order_by('id')
        order = self.request.query_params.get('order')
        return lines.filter(order=order) if order else lines


def sign_in(request):
    login(request, User.objects.get_or_create(username='tester')[0])
    return HttpResponse()


router = routers.DefaultRouter()
router.register('orders', OrderViewSet)
router.register('lines', LineViewSet, basename='line')
urlpatterns = [path('sign-in', sign_in), *router.urls]
